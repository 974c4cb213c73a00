using System.Collections.Concurrent;
using System.Diagnostics;
using DebugTree.Logs;
using DebugTree.Toolkit;

namespace DebugTree.Cli;

/// <summary>Reads logs that still grow. A thread for each waits for its lines, and the caller's thread does all the rest.</summary>
internal sealed class FollowedLogs(string[] paths, ReadOptions options) : IDisposable
{
    private readonly BlockingCollection<Arrival> _arrivals = new(boundedCapacity: 10_000);
    private readonly LogTrees _trees = new();

    // Whether each has had a line since the last tick.
    private readonly Dictionary<LogSource, bool> _isBusy = [];

    public static IEnumerable<TreeNode> Read(string[] paths, ReadOptions options)
    {
        using var logs = new FollowedLogs(paths, options);
        foreach (var tree in logs.Read())
            yield return tree;
    }

    public void Dispose() => _arrivals.Dispose();

    private IEnumerable<TreeNode> Read()
    {
        var readers = Array.ConvertAll(paths, path => Task.Factory.StartNew(() => ReadLines(path), TaskCreationOptions.LongRunning));
        var sinceTick = Stopwatch.StartNew();
        while (!Array.TrueForAll(readers, static reader => reader.IsCompletedSuccessfully) || _arrivals.Count > 0)
        {
            var trees = _arrivals.TryTake(out var arrival, options.TickInterval / 5) ? Take(arrival) : [];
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
    private UserError? ReadLines(string path)
    {
        using var source = new Source(path, options, follow: true);
        var log = new LogSource(source, options);
        var lines = new LineReader(source.OpenText());
        Func<string?> next = lines.Next;
        while (source.Blaming(next) is { } line)
            _arrivals.Add(new Arrival(log, line, lines.Number));
        _arrivals.Add(new Arrival(log, null, 0));
        return source.GzipError;
    }

    private List<TreeNode> Take(Arrival arrival)
    {
        var log = arrival.Log;
        if (arrival.Line is null)
        {
            _isBusy.Remove(log);
            return [.. log.Finish().SelectMany(_trees.Add)];
        }

        _isBusy[log] = true;
        return [.. log.Add(arrival.Line, arrival.Number).SelectMany(_trees.Add)];
    }

    // Only the next event shows that a text event is whole, so in a quiet log the last one would wait for ever.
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
    private readonly record struct Arrival(LogSource Log, string? Line, long Number);
}
