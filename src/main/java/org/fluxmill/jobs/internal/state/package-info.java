/** The records in the lake's {@code _state} folder, through which the stages meet. Their JSON is part of its format. */
package org.fluxmill.jobs.internal.state;
