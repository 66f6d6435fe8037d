/** Reads {@code history}, which the lake stores as each night's brightnesses and the field's zero points. */
package org.fluxmill.lake.internal.history;
