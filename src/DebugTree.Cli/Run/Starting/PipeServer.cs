using System.IO.Pipes;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>Our end of <see cref="RunProtocol"/>. Each connection has a thread of its own.</summary>
internal sealed class PipeServer : IDisposable
{
    // The path of a Unix socket is limited to about 100 bytes.
    private const int LongestTempPath = 70;

    private readonly ProgramPreparer _preparer;
    private readonly Warnings _warnings;
    private NamedPipeServerStream _waiting;
    private volatile bool _isClosed;

    public PipeServer(ProgramPreparer preparer, Warnings warnings)
    {
        _preparer = preparer;
        _warnings = warnings;

        var name = $"debugtree-{Guid.NewGuid():N}"[..26];
        var temp = Path.GetTempPath();
        var folder = temp.Length <= LongestTempPath && Directory.Exists(temp) ? temp : "/tmp";
        PipeName = OperatingSystem.IsWindows() ? name : Path.GetFullPath(Path.Combine(folder, name));
        _waiting = NewPipe();
        InBackground(Accept);
    }

    public string PipeName { get; }

    public void Dispose() => Close();

    /// <summary>Processes that start from now on are not traced.</summary>
    public void Close()
    {
        _isClosed = true;

        // An open connection would keep the socket alive, and later processes would wait on it for ever.
        if (!OperatingSystem.IsWindows())
            File.Delete(PipeName);
    }

    private static void InBackground(Action action) => new Thread(() => action()) { IsBackground = true }.Start();

    private NamedPipeServerStream NewPipe() => new(
        PipeName,
        PipeDirection.InOut,
        NamedPipeServerStream.MaxAllowedServerInstances,
        PipeTransmissionMode.Byte,
        PipeOptions.CurrentUserOnly);

    private void Accept()
    {
        while (true)
        {
            try
            {
                _waiting.WaitForConnection();
            }
            catch (Exception error) when (error is UnauthorizedAccessException or IOException)
            {
                _warnings.Write($"A process is not traced: {error.Message}");
                Replace().Dispose();
                continue;
            }

            var connected = Replace();
            InBackground(() => Serve(connected));
        }
    }

    // The next instance is made before the last is closed, because the pipe's name goes with its last instance.
    private NamedPipeServerStream Replace() => Interlocked.Exchange(ref _waiting, NewPipe());

    private void Serve(NamedPipeServerStream pipe)
    {
        using var _ = pipe;
        try
        {
            var program = ProgramInfo.Read(new BinaryReader(pipe));
            var depsFile = _isClosed ? null : _preparer.Prepare(program);
            new BinaryWriter(pipe).Write(depsFile ?? "");
        }
        catch (IOException)
        {
            // The process exited in the middle of a message.
        }
        catch (Exception error)
        {
            // Unhandled, it would end the command and orphan the program.
            _warnings.Write($"A process is not traced: {error.Message}");
        }
    }
}
