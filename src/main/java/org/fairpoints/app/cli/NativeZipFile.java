package org.fairpoints.app.cli;

import com.oracle.svm.core.annotate.Alias;
import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * In a native image, replaces the one method of Commons Compress that links to its optional xz and zstd libraries. A
 * workbook's parts are only ever stored or deflated, and Archive has refused any other by now.
 */
@TargetClass(ZipFile.class)
final class NativeZipFile {
    @Alias
    native InputStream getRawInputStream(ZipArchiveEntry entry) throws IOException;

    @Substitute
    InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
        InputStream raw = getRawInputStream(entry);
        // Without a zlib wrapper, an inflater needs one spare byte after its input.
        return entry.getMethod() == ZipEntry.STORED
                ? raw
                : new InflaterInputStream(
                        new SequenceInputStream(raw, new ByteArrayInputStream(new byte[1])), new Inflater(true), 8192);
    }
}
