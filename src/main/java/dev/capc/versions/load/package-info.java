@NullMarked
package dev.capc.versions.load;

import org.jspecify.annotations.NullMarked;
