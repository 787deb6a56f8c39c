@NullMarked
package dev.capc.versions.classify;

import org.jspecify.annotations.NullMarked;
