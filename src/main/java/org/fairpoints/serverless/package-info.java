/** The functions over HTTP, as CloudEvents, and on AWS Lambda. */
package org.fairpoints.serverless;
