using System.IO.Pipes;
using System.Text;
using DebugTree.Run;

namespace DebugTree.Cli;

/// <summary>Our end of <see cref="RunProtocol"/>. Each connection has a thread of its own.</summary>
internal sealed class Listener : IDisposable
{
    // A socket's path has little room.
    private const int LongestTempPath = 70;

    private readonly RunOptions _options;
    private readonly Preparer _preparer;
    private readonly Collector _collector;
    private readonly Notices _notices;
    private NamedPipeServerStream _waiting;

    public Listener(RunOptions options, Preparer preparer, Collector collector, Notices notices)
    {
        _options = options;
        _preparer = preparer;
        _collector = collector;
        _notices = notices;

        var name = $"debugtree-{Guid.NewGuid():N}"[..26];
        var folder = Path.GetTempPath().Length <= LongestTempPath && Directory.Exists(Path.GetTempPath()) ? Path.GetTempPath() : "/tmp";
        PipeName = OperatingSystem.IsWindows() ? name : Path.GetFullPath(Path.Combine(folder, name));
        _waiting = NewPipe();
        InBackground(Accept);
    }

    public string PipeName { get; }

    public void Dispose()
    {
        // Whoever is still connected would otherwise keep the name in use, and newcomers waiting.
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
                _notices.Say($"A process is not traced: {error.Message}");
                Replace().Dispose();
                continue;
            }

            var connected = Replace();
            InBackground(() => Serve(connected));
        }
    }

    // The name lasts only while some instance does.
    private NamedPipeServerStream Replace() => Interlocked.Exchange(ref _waiting, NewPipe());

    private void Serve(NamedPipeServerStream pipe)
    {
        using var _ = pipe;
        try
        {
            var request = new BinaryReader(pipe);
            if (request.ReadByte() == RunProtocol.Prepare)
                new BinaryWriter(pipe).Write(_preparer.Prepare(ProgramFacts.Read(request)) ?? "");
            else
                Record(pipe, name: request.ReadString(), id: request.ReadInt32());
        }
        catch (IOException)
        {
            // The process has ended in the middle.
        }
    }

    private void Record(Stream pipe, string name, int id)
    {
        var process = _collector.Begin(name, id);
        var saidGoodbye = false;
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
                if (line == RunProtocol.Goodbye)
                    saidGoodbye = true;
                else if (line == RunProtocol.EndOfPart)
                    Deliver(process, part);
                else if (line[0] == RunProtocol.Message)
                    _notices.Say($"{name}: {line[1..]}");
                else
                    part.Append(line).Append('\n');
            }

            Deliver(process, part);
        }
        finally
        {
            _collector.End(process, saidGoodbye);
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
            _notices.Say($"A part of a tree is lost: {error.Message}");
        }

        part.Clear();
    }
}
