@NullMarked
package dev.capc.gui.shell;

import org.jspecify.annotations.NullMarked;
