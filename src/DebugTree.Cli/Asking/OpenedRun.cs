using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>A recording or a file that is open for <c>show</c>.</summary>
internal sealed class OpenedRun : IDisposable
{
    private readonly RecordingReader? _recording;

    /// <param name="wanted">The node that will be asked for, if any.</param>
    public OpenedRun(string path, long wanted, Action<string> warn)
    {
        if (!Directory.Exists(path))
        {
            var trees = Sources.Reading([path], new ReadOptions { WithProperties = true, Warn = warn });
            Run = new SavedRun(path, WholeTrees.Of(trees, TreeCommands.MaxLoadedNodes / 5, "show of a file"));
            return;
        }

        _recording = Recordings.Open(path, warn);
        Run = new RecordedRun(_recording, wanted);
    }

    public IShownRun Run { get; }

    public void Dispose() => _recording?.Dispose();
}
