using System.Net;
using static System.FormattableString;

namespace DebugTree.Toolkit;

/// <summary>Fills the viewer's page with its style, its script, and the nodes as the saved format has them.</summary>
internal static class HtmlWriter
{
    public static void Write(Sheet sheet)
    {
        // The parts at odd places are the names between double braces.
        var parts = Resource("viewer.html").Split(["{{", "}}"], StringSplitOptions.None);
        for (var i = 0; i < parts.Length; i++)
        {
            if (i % 2 == 0)
                sheet.Writer.Write(parts[i]);
            else if (parts[i] == "title")
                sheet.Writer.Write(WebUtility.HtmlEncode(sheet.Title));
            else if (parts[i] == "data")
                WriteData(sheet);
            else
                sheet.Writer.Write(Resource(parts[i]));
        }
    }

    private static void WriteData(Sheet sheet)
    {
        var writer = sheet.Writer;
        var records = new RecordWriter(writer);
        writer.Write("{\"nodes\":[");
        for (var i = 0; i < sheet.Tree.Count; i++)
        {
            writer.Write(i == 0 ? "\n" : ",\n");
            records.Write(sheet.Tree, i);
        }

        writer.Write("],\n\"startsUs\":[");
        var timeline = new Timeline(sheet.Tree);
        if (timeline.IsTimed)
            writer.Write(string.Join(",", timeline.Starts.Select(static start => Invariant($"{start:0.#}"))));
        writer.Write("]}");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
