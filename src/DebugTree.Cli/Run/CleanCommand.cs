using System.CommandLine;
using System.CommandLine.Parsing;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary><c>debugtree clean</c>.</summary>
internal static class CleanCommand
{
    public static Command Create()
    {
        var command = new Command("clean", "Deletes all recordings of debugtree run.");
        command.SetAction(Clean);
        return command;
    }

    private static int Clean(ParseResult parsed)
    {
        // Every command accepts the filters and --last, which here would seem to choose what is deleted.
        if (parsed.Tokens.FirstOrDefault(static token => token.Type == TokenType.Option) is { } option)
            throw new UserError($"clean deletes all recordings, and does not take {option.Value}.");

        var (count, bytes) = (0, 0L);
        var status = App.Success;
        foreach (var folder in new RecordingCache(CacheFolder.DefaultPath()).All())
        {
            var size = RecordingCache.SizeOf(folder);
            if (RecordingCache.TryDelete(folder))
            {
                count++;
                bytes += size;
                continue;
            }

            App.Report($"{folder} stays, since it is in use or cannot be deleted.");
            status = App.Error;
        }

        var recordings = count == 1 ? "1 recording" : $"{count} recordings";
        App.Report($"Deleted {recordings}, {bytes / (double)(1 << 20):0.#} MB.");
        return status;
    }
}
