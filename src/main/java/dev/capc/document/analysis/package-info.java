/** What a document costs under each strategy, and how the plan sends it. */
@NullMarked
package dev.capc.document.analysis;

import org.jspecify.annotations.NullMarked;
