using System.Diagnostics.CodeAnalysis;
using System.Text;
using DebugTree.Run;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>This process's connection to the command.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Its closing tells the command that the process has ended.")]
internal sealed class Link
{
    private const int MaxCallsAhead = 20_000;

    private readonly StreamWriter _lines;

    // Threads may lose each other's counts, which only puts a wait off.
    private int _callsAhead;

    private Link(Stream pipe)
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

    public static Link? Current { get; set; }

    public int MaxCalls { get; }

    public bool NeedsStart { get; }

    /// <returns>Null if the run is over.</returns>
    public static Link? Open()
    {
        if (CommandPipe.Create() is not { } pipe)
            return null;

        try
        {
            if (CommandPipe.TryConnect(pipe))
                return new Link(pipe);
        }
        catch (IOException)
        {
            // The command has gone meanwhile.
        }

        pipe.Dispose();
        return null;
    }

    public void Send(TreeNode part) => Write(() =>
    {
        TreeFile.Write(_lines, [part]);
        _lines.WriteLine(RunProtocol.EndOfPart);
    });

    /// <summary>Recording is quicker than sending, so now and then a call waits for the part that is on its way.</summary>
    public void KeepPace()
    {
        _callsAhead++;
        if (_callsAhead < MaxCallsAhead)
            return;

        using var _ = new QuietLock(_lines);
        _callsAhead = 0;
    }

    /// <param name="message">What is wrong with this process, as the end of a sentence.</param>
    public void Say(string message) => Write(() => _lines.WriteLine(RunProtocol.Message + message.ReplaceLineEndings(" ")));

    /// <summary>What was never thrown is an adapter's advice on its set-up, which is not the user's here.</summary>
    public void Report(Exception error)
    {
        if (error.StackTrace is not null)
            Say($"recording met {error.GetType().Name}: {error.Message}");
    }

    public void SayGoodbye() => Write(() => _lines.WriteLine(RunProtocol.Goodbye));

    private void Write(Action write)
    {
        using var _ = new QuietLock(_lines);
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
