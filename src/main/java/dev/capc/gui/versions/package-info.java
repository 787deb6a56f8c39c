@NullMarked
package dev.capc.gui.versions;

import org.jspecify.annotations.NullMarked;
