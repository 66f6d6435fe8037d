/**
 * What can be asked of Spark. {@link org.fluxmill.jobs.Pipeline} runs the stages, each of which has a room below
 * {@code internal}; a stage reads the lake, writes the lake, and redoes only what is out of date.
 */
package org.fluxmill.jobs;
