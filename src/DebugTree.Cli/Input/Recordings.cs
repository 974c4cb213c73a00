using System.CommandLine;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary>Recordings as a command's input.</summary>
internal static class Recordings
{
    private const string OfThisFolder =
        "was started from this folder, among the few newest that are kept. Make one with debugtree run -- COMMAND";

    public static readonly Option<bool> Last =
        OptionFactory.Flag("--last", "Read the newest recording that was started from this folder. diff takes two.");

    /// <summary>The paths that were named or, with <c>--last</c>, the newest recordings, oldest first.</summary>
    /// <param name="count">
    /// How many inputs the command takes with <c>--last</c>. Of two, the first may be named.
    /// </param>
    public static string[] OrLast(ParseResult parsed, string[] named, int count)
    {
        if (!parsed.GetValue(Last))
            return named;
        if (named.Length >= count)
            throw new UserError("--last stands in the place of a file. Give one or the other.");

        var cache = new RecordingCache(CacheFolder.DefaultPath());
        var newest = cache.StartedFrom(Environment.CurrentDirectory).Take(count - named.Length).Reverse().ToList();
        if (named.Length + newest.Count == count)
            return [.. named, .. newest];

        var found = newest.Count == 0 ? "No recording" : "Only one recording";
        throw new UserError($"{found} {OfThisFolder}.");
    }

    /// <summary>The newest that was started from the working folder.</summary>
    public static string Newest() =>
        new RecordingCache(CacheFolder.DefaultPath()).StartedFrom(Environment.CurrentDirectory).FirstOrDefault()
        ?? throw new UserError($"No recording {OfThisFolder}, or name a saved tree.");

    public static IEnumerable<IWalkable> Read(string folder, ReadOptions options)
    {
        using var recording = Open(folder, options.Warn);
        recording.Decoder.WithValues = options.WithProperties || !options.ListsAsRun;
        if (options.ListsAsRun)
            recording.LimitAsListed();

        var isEmpty = true;
        foreach (var tree in recording.ReadAll())
        {
            isEmpty = false;
            if (tree is not RecordedTree { IsMinor: true })
                yield return tree;
        }

        if (isEmpty)
            options.Warn($"{folder}: No call was recorded in that run.");
        if (options.GroupBy is not null)
            options.Warn("--group-by cannot apply, since a recording is not a log.");
    }

    public static RecordingReader Open(string folder, Action<string> warn)
    {
        if (!RecordingReader.IsIn(folder))
            throw InputFile.IsFolder(folder);

        try
        {
            return new RecordingReader(folder, warn);
        }
        catch (InvalidDataException error)
        {
            throw new UserError($"{folder}: {error.Message}");
        }
    }
}
