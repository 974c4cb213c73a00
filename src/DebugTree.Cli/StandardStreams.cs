using Microsoft.Win32.SafeHandles;

namespace DebugTree.Cli;

/// <summary>Standard input, output and error. A test can redirect them, to run the command in its process.</summary>
internal static class StandardStreams
{
    private static readonly AsyncLocal<(Stream Input, Stream Output, TextWriter Error)?> Redirection = new();

    public static bool IsRedirected => Redirection.Value is not null;

    public static TextWriter Error => Redirection.Value?.Error ?? Console.Error;

    /// <summary>Replaces the streams for the calling async flow only.</summary>
    public static void Redirect(Stream input, Stream output, TextWriter error) =>
        Redirection.Value = (input, output, error);

    public static Stream OpenInput() => Redirection.Value?.Input ?? Console.OpenStandardInput();

    public static Stream OpenOutput()
    {
        if (IsRedirected || OperatingSystem.IsWindows())
            return Redirection.Value?.Output ?? Console.OpenStandardOutput();

        // The console's stream hides a closed pipe, so the command would read on for nothing. A FileStream reports
        // it, but keeps its own position in a file, where it would overwrite another command's output.
        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }

    // EPIPE, or on Windows ERROR_BROKEN_PIPE and ERROR_NO_DATA.
    public static bool IsClosedPipe(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 109 or 232 : error.HResult == 32;
}
