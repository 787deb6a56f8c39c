@NullMarked
package dev.capc.versions.history;

import org.jspecify.annotations.NullMarked;
