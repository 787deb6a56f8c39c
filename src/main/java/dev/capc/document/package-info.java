/** A document, template, request or tool catalogue, ranked and ready to be priced at any ratio. */
@NullMarked
package dev.capc.document;

import org.jspecify.annotations.NullMarked;
