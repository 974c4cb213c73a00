using System.IO.Compression;

namespace DebugTree.Cli;

/// <summary>
/// Unpacks gzip. A file that is cut off ends there like any other, so that what it holds is still shown, and the
/// command fails afterwards.
/// </summary>
internal static class Gzip
{
    /// <summary>The error that the command must end with, once a cut file has been read.</summary>
    public static UserError? Cut { get; private set; }

    public static Stream Unpack(Stream packed, string name)
    {
        // Without this, GZipStream takes a cut for the end. It is read once, when the first stream is used.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

        var hasEnded = false;
        var watched = new ReadOnlyStream(buffer =>
        {
            var count = packed.Read(buffer);
            hasEnded = count == 0 && !buffer.IsEmpty;
            return count;
        });

        var unpacked = new GZipStream(watched, CompressionMode.Decompress);
        return new ReadOnlyStream(buffer =>
        {
            try
            {
                return unpacked.Read(buffer);
            }
            catch (InvalidDataException) when (hasEnded)
            {
                Cut ??= new UserError($"{name}: The gzip file is cut off, so only its start could be read.");
                return 0;
            }
        });
    }
}
