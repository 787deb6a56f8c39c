@NullMarked
package dev.capc.versions.plan;

import org.jspecify.annotations.NullMarked;
