using System.Text.Json.Nodes;
using DebugTree.Rendering;

namespace DebugTree.Analysis;

/// <summary>Writes an outline's lines as a listing, or as JSON.</summary>
internal static class OutlineText
{
    private const int MaxLabel = 200;
    private const int MaxLeaf = 500;
    private const int MaxResult = 120;
    private const int ShortLabel = 110;
    private const int ShortResult = 50;
    private const int MaxTrace = 900;

    private static readonly TreeFormat Format = new() { ShowOpen = true, ShowDurations = false };
    private static readonly TreeFormat WithoutTraces =
        new() { ShowOpen = true, ShowDurations = false, ShowStackTraces = false };

    /// <summary>As in <c>#412 Calculator.Digit(c: 'f') = 14</c>.</summary>
    public static string Heading(TreeNode node) =>
        Format.Render(Shown(node with { Exception = null, Children = [] }, null)).ReplaceLineEndings(" ");

    /// <param name="top">The node that the lines are beneath; null if they are top-level trees.</param>
    public static string Listing(TreeNode? top, List<OutlineLine> lines, bool withTraces = true)
    {
        var builder = new PreorderBuilder();
        if (top is not null)
            builder.Add(0, Shown(top, null));
        foreach (var line in lines)
        {
            var node = NodeOf(line) is { } own ? Shown(own, line.Cut) : new TreeNode($"{line.Cut}");
            builder.Add(top is null ? line.Depth : line.Depth + 1, node);
        }

        return (withTraces ? Format : WithoutTraces).Render(builder.Finish());
    }

    public static JsonArray Json(List<OutlineLine> lines) => [.. lines.Select(Json)];

    public static JsonObject Json(TreeNode node)
    {
        var json = new JsonObject();
        AddIfSet(json, "id", node.RecordedId);
        json["label"] = AnswerText.Cut(node.Label, node.Call is null ? MaxLeaf : MaxLabel);
        if (node.Result is { } result)
            json["result"] = AnswerText.Cut(result, MaxResult);
        if (node.IsFailed)
            json["failed"] = true;
        if (node.IsOpen)
            json["open"] = true;
        return json;
    }

    public static void AddIfSet(JsonObject json, string name, long number)
    {
        if (number != 0)
            json[name] = number;
    }

    private static TreeNode? NodeOf(OutlineLine line) => line is { IsShort: true, Node: { Exception: null } node }
        ? node with
        {
            Label = AnswerText.Cut(node.Label, ShortLabel),
            Result = node.Result is null ? null : AnswerText.Cut(node.Result, ShortResult),
            Call = node.Call,
        }
        : line.Node;

    private static JsonObject Json(OutlineLine line)
    {
        var json = NodeOf(line) is { } node ? Json(node) : [];
        json.Insert(0, "depth", line.Depth);
        if (line.Cut is { } cut)
        {
            json["leftOut"] = cut.What;
            json["command"] = cut.Command;
        }

        return json;
    }

    // A leaf has an id only if it is cut, since there is no more to see of any other.
    private static TreeNode Shown(TreeNode node, OutlineCut? cut)
    {
        var exception = node.Exception is { } whole ? Shortened(whole) : null;
        var saysException =
            exception is not null && node.Label.EndsWith(node.Exception!.Summary, StringComparison.Ordinal);
        var label = saysException
            ? AnswerText.Cut(node.Label[..^node.Exception!.Summary.Length], MaxLeaf) + exception!.Summary
            : AnswerText.Cut(node.Label, node.Call is null ? MaxLeaf : MaxLabel);
        var needsId = node.Call is not null || node.Duration is not null || node.IsOpen || cut is not null
            || label.EndsWith('…');
        var result = node.Result is null ? null : AnswerText.Cut(node.Result, MaxResult);
        var suffix = cut is null ? "" : $" {cut}";
        var hasMark = node is { IsFailed: true, Level: null } && cut is not null;
        var id = needsId && node.RecordedId != 0 ? $"#{node.RecordedId} " : "";
        var mark = hasMark ? " ✗" : "";
        return node with
        {
            Label = result is null ? id + label + suffix : id + label,
            Result = result is null ? null : result + mark + suffix,
            IsFailed = node.IsFailed && !(hasMark && result is not null),
            Exception = exception,
            Children = [],
        };
    }

    private static ExceptionInfo Shortened(ExceptionInfo exception) => new(
        AnswerText.Cut(exception.TypeName ?? "", MaxLabel),
        AnswerText.Cut(exception.Message ?? "", MaxLeaf),
        AnswerText.Cut(FrameworkFrames.Fold(exception.Trace ?? "", "…"), MaxTrace));
}
