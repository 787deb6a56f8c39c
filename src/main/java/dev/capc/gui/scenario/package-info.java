@NullMarked
package dev.capc.gui.scenario;

import org.jspecify.annotations.NullMarked;
