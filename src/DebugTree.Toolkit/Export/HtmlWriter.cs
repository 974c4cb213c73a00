using System.Net;
using static System.FormattableString;

namespace DebugTree.Toolkit;

/// <summary>Fills the viewer's page with its style, its script, and the nodes as the saved format has them.</summary>
internal static class HtmlWriter
{
    public static void Write(ExportContext export)
    {
        // The parts at odd places are the names between double braces.
        var parts = Resource("viewer.html").Split(["{{", "}}"], StringSplitOptions.None);
        for (var i = 0; i < parts.Length; i++)
        {
            if (i % 2 == 0)
                export.Writer.Write(parts[i]);
            else if (parts[i] == "title")
                export.Writer.Write(WebUtility.HtmlEncode(export.Title));
            else if (parts[i] == "data")
                WriteData(export);
            else
                export.Writer.Write(Resource(parts[i]));
        }
    }

    private static void WriteData(ExportContext export)
    {
        var writer = export.Writer;

        // The viewer shows labels, so a call's values would only make the page larger.
        var records = new RecordWriter(writer);
        writer.Write("{\"nodes\":[");
        for (var i = 0; i < export.Tree.Count; i++)
        {
            writer.Write(i == 0 ? "\n" : ",\n");
            records.Write(export.Tree, i, withCall: false);
        }

        writer.Write("],\n\"startsUs\":[");
        var timeline = new Timeline(export.Tree);
        if (timeline.IsTimed)
            writer.Write(string.Join(",", timeline.Starts.Select(static start => Invariant($"{start:0.#}"))));
        writer.Write("],\n\"methodEnds\":[");
        var methodEnds = export.Tree.Nodes.Select(MethodEnd).ToList();
        writer.Write(string.Join(",", methodEnds));
        writer.Write("],\n\"resultStarts\":[");
        writer.Write(string.Join(",", export.Tree.Nodes.Zip(methodEnds, ResultStart)));
        writer.Write(Invariant($"],\n\"start\":{IndexOf(export, export.StartId)},\n\"suspects\":["));
        writer.Write(string.Join(",", export.Suspects.Select(suspect =>
            Invariant($"{{\"text\":{Json.Quote(suspect.Text)},\"node\":{IndexOf(export, suspect.Id)}}}"))));
        writer.Write("]}");
    }

    /// <summary>Where a call's method ends in its label; 0 if the node is no call.</summary>
    private static int MethodEnd(TreeNode node) =>
        CallLabels.MethodOf(node) is { } method && node.Label.StartsWith(method, StringComparison.Ordinal)
            ? method.Length
            : 0;

    /// <summary>Where the result starts in a label that has it, as one from a listing does; otherwise 0.</summary>
    private static int ResultStart(TreeNode node, int methodEnd)
    {
        if (node.Result is not null || methodEnd == 0)
            return 0;

        var start = CallLabels.ResultStartIn(node.Label, node);
        return start < node.Label.Length ? start : 0;
    }

    /// <returns>-1 if no node has the id.</returns>
    private static int IndexOf(ExportContext export, long id)
    {
        for (var i = 0; id != 0 && i < export.Tree.Count; i++)
        {
            if (export.Tree.Nodes[i].RecordedId == id)
                return i;
        }

        return -1;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
