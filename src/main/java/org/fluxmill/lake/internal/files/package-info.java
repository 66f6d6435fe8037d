/** Plain files on Hadoop's file systems. */
package org.fluxmill.lake.internal.files;
