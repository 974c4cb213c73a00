using System.Globalization;
using System.Net;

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
            else if (parts[i] == "data")
                WriteData(sheet);
            else
                sheet.Writer.Write(parts[i] == "title" ? WebUtility.HtmlEncode(sheet.Title) : Resource(parts[i]));
        }
    }

    private static void WriteData(Sheet sheet)
    {
        var (tree, writer, timeline) = (sheet.Tree, sheet.Writer, new Timeline(sheet.Tree));
        writer.Write("{\"nodes\":[");
        for (var i = 0; i < tree.Count; i++)
        {
            writer.Write(i == 0 ? "\n" : ",\n");
            new RecordWriter(writer).Write(tree, i);
        }

        writer.Write("],\n\"startsUs\":[");
        for (var i = 0; i < tree.Count && timeline.IsTimed; i++)
            writer.Write((i == 0 ? "" : ",") + timeline.Starts[i].ToString("0.#", CultureInfo.InvariantCulture));
        writer.Write("]}");
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
