@NullMarked
package dev.capc.graph.profile;

import org.jspecify.annotations.NullMarked;
