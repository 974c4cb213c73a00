using System.IO.Pipes;
using System.Text;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>Our end of <see cref="RunProtocol"/>. Each connection has a thread of its own.</summary>
internal sealed class PipeServer : IDisposable
{
    // The path of a Unix socket is limited to about 100 bytes.
    private const int LongestTempPath = 70;

    private readonly RunOptions _options;
    private readonly ProgramPreparer _preparer;
    private readonly Collector _collector;
    private readonly Warnings _warnings;
    private NamedPipeServerStream _waiting;

    public PipeServer(RunOptions options, ProgramPreparer preparer, Collector collector, Warnings warnings)
    {
        _options = options;
        _preparer = preparer;
        _collector = collector;
        _warnings = warnings;

        var name = $"debugtree-{Guid.NewGuid():N}"[..26];
        var temp = Path.GetTempPath();
        var folder = temp.Length <= LongestTempPath && Directory.Exists(temp) ? temp : "/tmp";
        PipeName = OperatingSystem.IsWindows() ? name : Path.GetFullPath(Path.Combine(folder, name));
        _waiting = NewPipe();
        InBackground(Accept);
    }

    public string PipeName { get; }

    public void Dispose()
    {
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
            var request = new BinaryReader(pipe);
            if (request.ReadByte() == RunProtocol.Prepare)
                new BinaryWriter(pipe).Write(_preparer.Prepare(ProgramInfo.Read(request)) ?? "");
            else
                Record(pipe, name: request.ReadString(), id: request.ReadInt32());
        }
        catch (IOException)
        {
            // The process exited in the middle of a message.
        }
        catch (Exception error)
        {
            // Unhandled, it would end the command and orphan the program.
            _warnings.Write($"A process is no longer traced: {error.Message}");
        }
    }

    private void Record(Stream pipe, string name, int id)
    {
        var process = _collector.Begin(name, id);
        var exitedCleanly = false;
        try
        {
            var answer = new BinaryWriter(pipe);
            answer.Write(_options.MaxCalls);
            answer.Write(_options.StartAt is not null);
            answer.Write(_options.Masks);
            answer.Write(_options.MaskedNames.Length);
            Array.ForEach(_options.MaskedNames, answer.Write);

            var lines = new StreamReader(pipe, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, 32 * 1024);
            var part = new StringBuilder();
            while (lines.ReadLine() is { } line)
            {
                if (line == RunProtocol.CleanExit)
                    exitedCleanly = true;
                else if (line == RunProtocol.EndOfPart)
                    Deliver(process, part);
                else if (line[0] == RunProtocol.Warning)
                    _warnings.Write($"{name}: {line[1..]}");
                else
                    part.Append(line).Append('\n');
            }

            Deliver(process, part);
        }
        finally
        {
            _collector.End(process, exitedCleanly);
        }
    }

    private void Deliver(ProcessTrees process, StringBuilder part)
    {
        try
        {
            foreach (var root in part.Length == 0 ? [] : TreeFile.Read(new StringReader(part.ToString())))
                _collector.Add(process, root);
        }
        catch (TreeReadException error)
        {
            _warnings.Write($"A part of a tree is lost: {error.Message}");
        }

        part.Clear();
    }
}
