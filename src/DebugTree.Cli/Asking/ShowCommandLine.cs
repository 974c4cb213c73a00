using System.CommandLine;
using System.Globalization;
using DebugTree.Analysis;

namespace DebugTree.Cli;

/// <summary><c>debugtree show</c>.</summary>
internal static class ShowCommandLine
{
    private const int MaxTreesOfPage = 200;

    public static Command Create()
    {
        var words = OptionFactory.PathArgument<string[]>(
            "ID FILE", "A call's id, a recording or a saved tree, or both. By default, the last recording.", new(0, 2));
        var skip = OptionFactory.Count("--skip", 0, "Pass over so many of its children.");
        var all = OptionFactory.Flag("--all", "Do not fold initialisation, or what passing tests do too.");
        var command = new Command("show", "Shows what ran and what failed, or one call by its id.")
        {
            words, skip, all, AnswerOutput.Json,
        };
        command.SetAction(parsed =>
        {
            var output = new AnswerOutput(parsed);
            var (id, file) = IdAndFile(parsed.GetValue(words) ?? []);
            var path = Recordings.OrLast(parsed, file is null ? [] : [file], count: 1) is [var named]
                ? named
                : Recordings.Newest();
            OverwriteGuard.Forbid(parsed, [path]);
            using var opened = new OpenedRun(path, id ?? 0, App.Report);
            var commandFor = AnswerOutput.CommandFor(file);
            Answer(opened.Run, commandFor, id, parsed.GetValue(skip) ?? 0, !parsed.GetValue(all), output);
            return App.Success;
        });
        return command;
    }

    private static void Answer(IShownRun run, ShowCommand command, long? id, int skip, bool folds, AnswerOutput output)
    {
        if (id is { } call)
        {
            var answer = new CallAnswer(run, command, call, skip, folds);
            output.Write(() => answer.ToText(), answer.ToJson, () => ViewerPage.Around(run, [call], []));
            return;
        }

        var summary = new RunSummary(run, command, skip, folds);
        var trees = run.Trees.OrderBy(static tree => !tree.IsFailed).Skip(skip).Take(MaxTreesOfPage);
        output.Write(
            () => summary.ToText(),
            summary.ToJson,
            () => ViewerPage.Around(run, [.. trees.Select(static tree => tree.Id)], []));
    }

    private static (long? Id, string? File) IdAndFile(string[] words)
    {
        var id = words is [var first, ..] ? IdIn(first) : null;
        if (id is null && words is [var unfit, _])
            throw new UserError(
                $"{unfit} is no id. An id is the number after # in an answer, and comes before the file.");
        if (id is null && words is [var word] && !Path.Exists(word))
            throw new UserError($"{word} is neither an id nor a file. "
                + $"debugtree show gives the ids, and so does debugtree search --last {word}.");
        return (id, words.ElementAtOrDefault(id is null ? 0 : 1));
    }

    private static long? IdIn(string word) =>
        long.TryParse(word.TrimStart('#'), NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : null;
}
