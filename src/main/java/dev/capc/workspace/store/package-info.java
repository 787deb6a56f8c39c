@NullMarked
package dev.capc.workspace.store;

import org.jspecify.annotations.NullMarked;
