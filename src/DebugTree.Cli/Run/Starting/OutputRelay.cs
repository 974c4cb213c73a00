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
        if (start.RedirectStandardError)
            Copy(process.StandardError.BaseStream, Stream.Null);
        if (start.RedirectStandardOutput)
        {
            var target = start.RedirectStandardError ? Stream.Null : StandardStreams.ErrorBytes;
            Copy(process.StandardOutput.BaseStream, target);
        }
    }

    public void Dispose() => _threads.ForEach(static thread => thread.Join(Grace));

    private void Copy(Stream from, Stream to)
    {
        var thread = new Thread(() =>
        {
            try
            {
                from.CopyTo(to);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Standard error is full or closed. The command must not wait for it.
                from.CopyTo(Stream.Null);
            }
        });
        thread.IsBackground = true;
        thread.Start();
        _threads.Add(thread);
    }
}
