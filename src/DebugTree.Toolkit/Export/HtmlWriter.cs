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
            WriteNumbers(writer, timeline.Starts);
        writer.Write("]}");
    }

    private static void WriteNumbers(TextWriter writer, double[] numbers)
    {
        for (var i = 0; i < numbers.Length; i++)
        {
            if (i > 0)
                writer.Write(',');
            writer.Write(numbers[i].ToString("0.#", CultureInfo.InvariantCulture));
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlWriter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
