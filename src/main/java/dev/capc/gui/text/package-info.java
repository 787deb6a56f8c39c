@NullMarked
package dev.capc.gui.text;

import org.jspecify.annotations.NullMarked;
