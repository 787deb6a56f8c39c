@NullMarked
package dev.capc.gui.measure;

import org.jspecify.annotations.NullMarked;
