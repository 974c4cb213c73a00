using System.Collections.Concurrent;
using System.Diagnostics;
using DebugTree.Logs;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Reads growing logs. A thread for each file waits for lines, and the caller parses them.</summary>
internal sealed class FollowedLogs(string[] paths, ReadOptions options)
{
    private readonly LogTrees _trees = new(streaming: true, options.IsWantedInLog);

    // For each log, whether it has had a line since the last tick.
    private readonly Dictionary<LogSource, bool> _isBusy = [];

    public IEnumerable<TreeNode> Read()
    {
        using var queue = new BlockingCollection<QueuedLine>(boundedCapacity: 10_000);
        var readers = Array.ConvertAll(
            paths, path => Task.Factory.StartNew(() => ReadLines(path, queue), TaskCreationOptions.LongRunning));
        var sinceTick = Stopwatch.StartNew();
        while (!Array.TrueForAll(readers, static reader => reader.IsCompletedSuccessfully) || queue.Count > 0)
        {
            var trees = queue.TryTake(out var queued, options.TickInterval / 5) ? Take(queued) : [];
            if (sinceTick.Elapsed >= options.TickInterval)
            {
                Array.Find(readers, static reader => reader.IsFaulted)?.GetAwaiter().GetResult();
                trees.AddRange(Tick());
                sinceTick.Restart();
            }

            foreach (var tree in trees)
                yield return tree;
        }

        foreach (var tree in _trees.Finish())
            yield return tree;
        if (Array.Find(readers, static reader => reader.Result is not null) is { } failed)
            throw failed.Result!;
    }

    /// <returns>The error to end with, once all trees are shown.</returns>
    private UserError? ReadLines(string path, BlockingCollection<QueuedLine> queue)
    {
        var source = new InputFile(path, options, follow: true);
        var log = new LogSource(source, options);
        while (true)
        {
            QueueLines(source, log, queue);
            if (source.OpenReplacement() is not { } replacement)
                break;
            source = replacement;
        }

        queue.Add(new QueuedLine(log, null, 0));
        return source.GzipError;
    }

    private static void QueueLines(InputFile source, LogSource log, BlockingCollection<QueuedLine> queue)
    {
        using (source)
        {
            var lines = new LineReader(source.OpenText());
            Func<string?> next = lines.Next;
            while (source.WithErrorLocation(next) is { } line)
                queue.Add(new QueuedLine(log, line, lines.Number));
        }
    }

    private List<TreeNode> Take(QueuedLine queued)
    {
        var log = queued.Log;
        if (queued.Line is null)
        {
            _isBusy.Remove(log);
            return [.. log.Finish().SelectMany(_trees.Add)];
        }

        _isBusy[log] = true;
        return [.. log.Add(queued.Line, queued.Number).SelectMany(_trees.Add)];
    }

    // A text event is complete only when the next one starts, so a quiet log's last event has to be flushed.
    private List<TreeNode> Tick()
    {
        var trees = new List<TreeNode>();
        foreach (var (log, isBusy) in _isBusy.ToList())
        {
            if (!isBusy)
                trees.AddRange(log.Flush().SelectMany(_trees.Add));
            _isBusy[log] = false;
        }

        trees.AddRange(_trees.Tick());
        return trees;
    }

    /// <summary>A line of a log, or with none, its end.</summary>
    private readonly record struct QueuedLine(LogSource Log, string? Line, long Number);
}
