using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace DebugTree.Cli;

/// <summary>Standard input, output and error. A test can redirect them, to run the command in its process.</summary>
internal static class StandardStreams
{
    private const int InputDescriptor = 0;
    private const int OutputDescriptor = 1;

    private static readonly AsyncLocal<(Stream Input, Stream Output, TextWriter Error)?> Redirection = new();

    public static bool IsRedirected => Redirection.Value is not null;

    public static bool IsOutputTerminal => !IsRedirected && !Console.IsOutputRedirected;

    public static TextWriter Error => Redirection.Value?.Error ?? Console.Error;

    /// <summary>Takes another program's output as it is, so that a console decodes it as it would without us.</summary>
    public static Stream ErrorBytes => field ??= Console.OpenStandardError();

    /// <summary>Replaces the streams for the calling async flow only.</summary>
    public static void Redirect(Stream input, Stream output, TextWriter error) =>
        Redirection.Value = (input, output, error);

    /// <summary>
    /// Lets a Windows console show any text, and gives files and pipes UTF-8. UTF-16 is the one encoding that .NET
    /// sets without a change of the code page, which the traced program and the next command share.
    /// </summary>
    public static void UseUnicodeOnWindows()
    {
        if (!OperatingSystem.IsWindows())
            return;

        // A console's stream that is opened later takes UTF-16.
        _ = ErrorBytes;
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true });
        if (Console.IsErrorRedirected)
            Console.SetError(new StreamWriter(Console.OpenStandardError()) { AutoFlush = true });
    }

    public static Stream OpenInput() => Redirection.Value?.Input ?? Console.OpenStandardInput();

    /// <summary>Whether standard input seems to be this file. A handle tells its size and time, but no path.</summary>
    public static bool MayRead(string path)
    {
        var handle = HandleOf(InputDescriptor);
        if (IsRedirected || !Console.IsInputRedirected || handle.IsInvalid)
            return false;

        using var input = new FileStream(handle, FileAccess.Read, bufferSize: 0, isAsync: handle.IsAsync);
        var file = new FileInfo(RealPath.Of(path));
        return input.CanSeek
            && input.Length == file.Length
            && File.GetLastWriteTimeUtc(handle) == file.LastWriteTimeUtc;
    }

    /// <summary>For a file or a pipe. Text for a terminal goes to <see cref="Console.Out"/>.</summary>
    public static Stream OpenOutput()
    {
        var handle = HandleOf(OutputDescriptor);
        if (IsRedirected || handle.IsInvalid)
            return Redirection.Value?.Output ?? Stream.Null;

        // The console's stream hides a closed pipe, so the command would read on for nothing. A FileStream reports
        // it, but keeps its own position in a file, where it would overwrite another command's output.
        var stream = new FileStream(handle, FileAccess.Write, bufferSize: 0, isAsync: handle.IsAsync);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }

    // EPIPE, or on Windows ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED.
    public static bool IsClosedPipe(IOException error) =>
        OperatingSystem.IsWindows() ? (error.HResult & 0xFFFF) is 109 or 232 or 233 : error.HResult == 32;

    // Windows numbers its standard handles from -10 down.
    private static SafeFileHandle HandleOf(int descriptor) =>
        new(OperatingSystem.IsWindows() ? GetStdHandle(-10 - descriptor) : descriptor, ownsHandle: false);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);
}
