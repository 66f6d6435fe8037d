/** What the exports share with the workbench. Not offered to users. */
package org.fluxmill.exchange.internal;
