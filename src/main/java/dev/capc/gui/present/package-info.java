@NullMarked
package dev.capc.gui.present;

import org.jspecify.annotations.NullMarked;
