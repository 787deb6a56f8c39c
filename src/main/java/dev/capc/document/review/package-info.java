/** What the user can inspect and mark in a document: passages, roles and questions. */
@NullMarked
package dev.capc.document.review;

import org.jspecify.annotations.NullMarked;
