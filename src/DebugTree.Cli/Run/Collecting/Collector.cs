using System.Collections.Concurrent;
using System.Diagnostics;

namespace DebugTree.Cli;

/// <summary>Takes the processes' parts of trees from any thread, and on one thread hands whole trees to the output.</summary>
internal sealed class Collector(RunOutput output) : IDisposable
{
    // A full queue holds the program up, as its own writing to a slow reader would.
    private const int MaxQueued = 2;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    // How long a process that has outlived the command gets to send what it has.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly BlockingCollection<Action> _work = new(MaxQueued);
    private readonly List<ProcessTrees> _running = [];
    private Func<bool> _wasSignalled = static () => false;
    private int _endedCount;

    public ProcessTrees Begin(string name, int id)
    {
        var process = new ProcessTrees(name, id, output.Add);
        Post(() => _running.Add(process));
        return process;
    }

    public void Add(ProcessTrees process, TreeNode part) => Post(() => process.Add(part));

    public void End(ProcessTrees process, bool exitedCleanly) => Post(() =>
    {
        _running.Remove(process);
        _endedCount++;
        process.End(wasStopped: !exitedCleanly || _wasSignalled());
    });

    public bool HasSeenAllEnd(int restarts) => _endedCount >= restarts;

    /// <summary>Works until the command has ended, and all that it sent is out.</summary>
    public void Run(Process command, Func<bool> wasSignalled)
    {
        _wasSignalled = wasSignalled;
        var hasExited = false;
        new Thread(() =>
        {
            command.WaitForExit();
            Post(() => hasExited = true);
        })
        { IsBackground = true }.Start();

        var sinceTick = Stopwatch.StartNew();
        while (!hasExited)
        {
            if (_work.TryTake(out var work, Tick))
                work();
            if (sinceTick.Elapsed < Tick)
                continue;

            _running.ForEach(process => process.ReleaseQuiet(output.ShowsUnfinished));
            sinceTick.Restart();
        }

        AwaitTheRest();
    }

    public void Dispose() => _work.CompleteAdding();

    private void AwaitTheRest()
    {
        var sinceExit = Stopwatch.StartNew();
        while (_running.Exists(process => sinceExit.Elapsed < Grace || !Processes.IsRunning(process.Id)))
        {
            if (_work.TryTake(out var work, millisecondsTimeout: 50))
                work();
        }

        _running.ForEach(process => process.End(wasStopped: _wasSignalled()));
    }

    private void Post(Action work)
    {
        try
        {
            _work.Add(work);
        }
        catch (InvalidOperationException)
        {
            // The run is over, and the process has outlived it.
        }
    }
}
