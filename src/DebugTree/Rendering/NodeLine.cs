using System.Globalization;
using static DebugTree.Model.LaterLines;

namespace DebugTree.Rendering;

/// <summary>What one node says: its label, and everything else that was recorded about it.</summary>
internal static class NodeLine
{
    public static void Write(
        LineWriter line, TreeNode node, int depth, SiblingPosition place, TimeSpan? parentDuration,
        string? marker = null)
    {
        var format = line.Format;
        var glyphs = line.Glyphs;
        var label = LabelOf(node, line);
        var result = node.Result is null ? null : Shorten(node.Result, line);
        var trace = SaysItsException(node) ? TraceOf(node.Exception!, line) : "";
        var multiline = !format.OneLineLabels && (HasBreak(label) || HasBreak(result) || trace.Length > 0);

        marker ??= Ask(format.Marker, node);
        line.Begin(depth, place, node.Marks, multiline, marker is null ? null : WithoutControls(marker));
        line.IsLogged = IsLogged(node);
        WriteOrigin(line, node);
        line.Paint(Ansi.Of(node));
        if ((node.Marks & (NodeMarks.Added | NodeMarks.Removed)) != 0)
            line.Raw((node.Marks & NodeMarks.Added) != 0 ? "+ " : "- ");
        if (node.Meta is not null)
            line.Text($"[{node.Meta}]  ");
        if (node.EdgeLabel is not null)
            line.Text($"{node.EdgeLabel}: ");
        line.Text(label);
        if (node.IsContinued)
            line.Raw(" (continued)");
        if (result is not null)
        {
            line.Raw(" = ");
            line.Text(result);
        }

        // An event's label has its level to say that it failed.
        if (node is { IsFailed: true, Level: null })
            line.Raw(glyphs.Failed);
        if (node.Run is { Count: > 1 } run)
            line.Raw(glyphs.Times + run.Count.ToString(CultureInfo.InvariantCulture));
        if (node.IsOpen && format.ShowOpen)
            line.Raw(" (open)");
        if (format.ShowDurations)
            WriteTimes(line, node, parentDuration);
        if (format.ShowTraceIds && node.TraceId is { } traceId)
            line.Text($" [trace {traceId}]");
        if (format.ShowSource && node.Source is { } source)
            line.Text($" [{source}{LineText("called at", node.CallerLine)}{LineText("returned at", node.ReturnLine)}]");
        line.Text(trace);
        line.End();
    }

    /// <summary>Calls a function of the user's, which must not break the listing.</summary>
    public static TAnswer? Ask<TSubject, TAnswer>(Func<TSubject, TAnswer?>? usersFunction, TSubject subject)
    {
        try
        {
            return usersFunction is null ? default : usersFunction(subject);
        }
        catch (Exception error)
        {
            TreeDiagnostics.Report(error);
            return default;
        }
    }

    /// <summary>Whether the node's exception needs a line of its own, after the node's children.</summary>
    public static bool HasExceptionLine(TreeNode node) => node.Exception is not null && !SaysItsException(node);

    public static void WriteExceptionLine(LineWriter line, TreeNode owner, int depth, SiblingPosition place)
    {
        var text = Shorten(owner.Exception!.Summary, line) + TraceOf(owner.Exception, line);
        line.Begin(depth, place, NodeMarks.None, !line.Format.OneLineLabels && HasBreak(text), marker: null);
        line.IsLogged = true;
        line.Paint(Ansi.Of(owner));
        line.Text(text);
        line.End();
    }

    private static string LineText(string words, int line) =>
        line == 0 ? "" : $", {words} line {line.ToString(CultureInfo.InvariantCulture)}";

    private static string WithoutControls(string text) => string.Concat(text.Where(static c => !char.IsControl(c)));

    private static bool IsLogged(TreeNode node) => node.Level is not null || (node.Marks & NodeMarks.Logged) != 0;

    private static bool SaysItsException(TreeNode node) =>
        node.Exception is { } exception && node.Label.EndsWith(exception.Summary, StringComparison.Ordinal);

    private static string LabelOf(TreeNode node, LineWriter line)
    {
        if (node.DroppedCount > 0)
            return node.Label;

        var own = node.IsPlaceholder ? "(none)" : node.Label;
        var label = Ask(line.Format.LabelFormatter, node) ?? own;

        // A logged message may quote a stack trace.
        return Shorten(node.Level is null ? label : FoldFrames(label, line), line);
    }

    private static string TraceOf(ExceptionInfo exception, LineWriter line)
    {
        if (line.Format is not { ShowStackTraces: true, OneLineLabels: false } || string.IsNullOrEmpty(exception.Trace))
            return "";

        return "\n" + FoldFrames(exception.Trace, line);
    }

    private static string FoldFrames(string text, LineWriter line) =>
        line.Format.FoldFrameworkFrames ? FrameworkFrames.Fold(text, line.Glyphs.Ellipsis) : text;

    private static string Shorten(string text, LineWriter line)
    {
        if (line.Format.MaxLabelLength is not { } most)
            return text;
        return Graphemes.Shorten(text, most, line.Glyphs.Ellipsis, line.Format.ShortenInMiddle);
    }

    private static void WriteOrigin(LineWriter line, TreeNode node)
    {
        if (line.Format.ShowTimestamps && node.Timestamp is { } time)
        {
            line.Paint(Ansi.Dim);
            line.Raw(time.ToLocalTime().ToString("HH:mm:ss.fff ", CultureInfo.InvariantCulture));
        }

        if (line.Format.ShowThreadIds && node.ThreadId is { } thread)
        {
            line.Paint(Ansi.Dim);
            line.Raw($"[thread {thread.ToString(CultureInfo.InvariantCulture)}] ");
        }
    }

    private static void WriteTimes(LineWriter line, TreeNode node, TimeSpan? parentDuration)
    {
        if ((node.Duration ?? node.Elapsed) is not { } duration)
            return;

        line.Paint(Ansi.Dim);
        line.Raw(" [" + Durations.ToText(duration, line.Glyphs.IsAscii));
        if (node.Duration is null)
            line.Raw(" so far");
        if (line.Format.ShowSelfTime && node.SelfTime is { } self)
            line.Raw(", self " + Durations.ToText(self, line.Glyphs.IsAscii));
        if (line.Format.ShowShareOfParent && parentDuration is { Ticks: > 0 } whole)
        {
            var percent = 100.0 * duration.Ticks / whole.Ticks;
            line.Raw($", {percent.ToString("0", CultureInfo.InvariantCulture)}%");
        }

        line.Raw("]");
        line.Paint(null);
    }
}
