using System.Diagnostics.CodeAnalysis;
using System.Text;
using DebugTree.Run;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>This process's connection to the command.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its closing tells the command that the process has ended.")]
internal sealed class CliConnection
{
    private const int CallsPerBackpressureCheck = 20_000;

    private readonly StreamWriter _lines;

    // Not synchronized: a lost increment only delays the next check.
    private int _callsSinceCheck;

    private CliConnection(Stream pipe)
    {
        var request = new BinaryWriter(pipe);
        request.Write(RunProtocol.Record);
        request.Write(AppDomain.CurrentDomain.FriendlyName);
        request.Write(Environment.ProcessId);

        var answer = new BinaryReader(pipe);
        MaxCalls = answer.ReadInt32();
        NeedsStart = answer.ReadBoolean();
        Masking.IsEnabled = answer.ReadBoolean();
        for (var names = answer.ReadInt32(); names > 0; names--)
            Masking.AddName(answer.ReadString());
        _lines = new StreamWriter(pipe, new UTF8Encoding(false), 32 * 1024) { NewLine = "\n" };
    }

    public static CliConnection? Current { get; set; }

    public int MaxCalls { get; }

    public bool NeedsStart { get; }

    /// <returns>Null if the run is over.</returns>
    public static CliConnection? Open()
    {
        if (CommandPipe.Create() is not { } pipe)
            return null;

        try
        {
            if (CommandPipe.TryConnect(pipe))
                return new CliConnection(pipe);
        }
        catch (IOException)
        {
            // The command exited while we were connecting.
        }

        pipe.Dispose();
        return null;
    }

    public void Send(TreeNode part) => Write(() =>
    {
        TreeFile.Write(_lines, [part]);
        _lines.WriteLine(RunProtocol.EndOfPart);
    });

    /// <summary>Recording is faster than sending, so a call periodically waits for the current send.</summary>
    public void ApplyBackpressure()
    {
        _callsSinceCheck++;
        if (_callsSinceCheck < CallsPerBackpressureCheck)
            return;

        using var _ = new UninterruptibleLock(_lines);
        _callsSinceCheck = 0;
    }

    /// <param name="message">What is wrong with this process, as the end of a sentence.</param>
    public void SendWarning(string message) =>
        Write(() => _lines.WriteLine(RunProtocol.Warning + message.ReplaceLineEndings(" ")));

    /// <summary>Skips errors that were never thrown. Those are advice on a set-up that the agent made.</summary>
    public void SendError(Exception error)
    {
        if (error.StackTrace is not null)
            SendWarning($"recording met {error.GetType().Name}: {error.Message}");
    }

    public void SendCleanExit() => Write(() => _lines.WriteLine(RunProtocol.CleanExit));

    private void Write(Action write)
    {
        using var _ = new UninterruptibleLock(_lines);
        if (!RunCalls.Tree.IsEnabled)
            return;

        try
        {
            write();
            _lines.Flush();
        }
        catch (IOException)
        {
            // The command has gone, and the program goes on without it.
            RunCalls.Tree.IsEnabled = false;
        }
    }
}
