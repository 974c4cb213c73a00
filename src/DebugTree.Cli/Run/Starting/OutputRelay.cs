using System.Diagnostics;

namespace DebugTree.Cli;

/// <summary>Keeps a command's output out of the answer of <c>why</c>.</summary>
internal sealed class OutputRelay : IDisposable
{
    // A build server that the command has started may keep the pipe open.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    private readonly List<Thread> _threads = [];

    /// <summary>Sends its output to standard error or, if its errors are redirected too, drops both.</summary>
    public OutputRelay(Process process)
    {
        var start = process.StartInfo;
        if (start.RedirectStandardInput)
            process.StandardInput.Close();
        if (!start.RedirectStandardOutput)
            return;

        var output = process.StandardOutput;
        if (start.RedirectStandardError)
        {
            InBackground(() => process.StandardError.BaseStream.CopyTo(Stream.Null));
            InBackground(() => output.BaseStream.CopyTo(Stream.Null));
        }
        else
        {
            InBackground(() => CopyToStandardError(output));
        }
    }

    public void Dispose() => _threads.ForEach(static thread => thread.Join(Grace));

    private static void CopyToStandardError(StreamReader output)
    {
        try
        {
            // A Windows console takes text from us, not bytes.
            if (OperatingSystem.IsWindows() && !Console.IsErrorRedirected)
                CopyText(output, Console.Error);
            else
                output.BaseStream.CopyTo(Console.OpenStandardError());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Standard error is full or closed. The command must not wait for it.
            output.BaseStream.CopyTo(Stream.Null);
        }
    }

    private static void CopyText(StreamReader from, TextWriter to)
    {
        // The reader has the code page that the console had when the command started.
        var decoder = new OutputDecoder(from.CurrentEncoding);
        var buffer = new byte[4096];
        while (from.BaseStream.Read(buffer) is > 0 and var count)
            to.Write(decoder.Decode(buffer.AsSpan(0, count)));
        to.Write(decoder.Flush());
    }

    private void InBackground(ThreadStart copy)
    {
        var thread = new Thread(copy) { IsBackground = true };
        thread.Start();
        _threads.Add(thread);
    }
}
