@NullMarked
package dev.capc.gui.whatif;

import org.jspecify.annotations.NullMarked;
