using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;

namespace DebugTree.Cli;

/// <summary>Turns a command's files into one lazy sequence of trees.</summary>
internal static class Sources
{
    public static readonly Option<bool> Follow = new("--follow", "-f") { Description = "Keep reading a growing log or a pipe, and show each request when it ends.", Recursive = true };

    private static readonly Option<string> From = Choices.OneOf("--from", "FORMAT", "The input's format", Choices.NamesOf<InputFormat>(), recursive: true);

    public static IEnumerable<Option> Options => [From, Follow];

    public static IEnumerable<TreeNode> Read(ParseResult parsed, string[] paths, bool needsProperties = false)
    {
        if (paths.Length == 0 && !Console.IsInputRedirected)
            throw new UserError("Name a file, or pipe something in. See debugtree --help.");

        var (format, follow) = (Choices.ToEnum<InputFormat>(parsed.GetValue(From)) ?? InputFormat.Auto, parsed.GetValue(Follow));
        if (follow && format is not (InputFormat.Auto or InputFormat.Clef or InputFormat.Mel))
            throw new UserError("--follow is for logs in the clef and mel formats.");

        paths = paths.Length == 0 ? ["-"] : paths;
        needsProperties |= Destination.ShowsProperties(parsed);
        return RootFilter.Apply(parsed, follow ? Following(paths, format, needsProperties) : Reading(paths, format, needsProperties));
    }

    public static IEnumerable<TreeNode> Reading(string[] paths, InputFormat format, bool withProperties)
    {
        LogTrees? logs = null;
        foreach (var path in paths)
        {
            using var source = new Source(path, format, follow: false);

            // Spans come children first, and another file may hold any part of a trace.
            var trees = source.IsLog
                ? source.ReadEntries(withProperties).SelectMany((logs ??= new LogTrees(streaming: paths.Length == 1 && source.Format != InputFormat.Otlp)).Add)
                : source.ReadTrees();
            foreach (var tree in trees)
                yield return tree;
        }

        foreach (var tree in logs?.Finish() ?? [])
            yield return tree;
    }

    private static IEnumerable<TreeNode> Following(string[] paths, InputFormat format, bool withProperties)
    {
        var (entries, logs, sinceTick) = (new BlockingCollection<LogEntry>(10_000), new LogTrees(), Stopwatch.StartNew());
        var readers = Array.ConvertAll(paths, path => Task.Factory.StartNew(
            () =>
            {
                using var source = new Source(path, format, follow: true);
                foreach (var entry in source.ReadEntries(withProperties))
                    entries.Add(entry);
            },
            TaskCreationOptions.LongRunning));

        while (!Array.TrueForAll(readers, static reader => reader.IsCompletedSuccessfully) || entries.Count > 0)
        {
            var trees = entries.TryTake(out var entry, 100) ? logs.Add(entry) : [];
            if (sinceTick.ElapsedMilliseconds >= 500)
            {
                Array.Find(readers, static reader => reader.IsFaulted)?.GetAwaiter().GetResult();
                trees = [.. trees, .. logs.Tick()];
                sinceTick.Restart();
            }

            foreach (var tree in trees)
                yield return tree;
        }

        foreach (var tree in logs.Finish())
            yield return tree;
    }
}
