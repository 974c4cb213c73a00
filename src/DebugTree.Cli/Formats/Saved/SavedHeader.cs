using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>Knows a saved tree by its header, in whatever order and layout an editor or a tool has left that.</summary>
internal static partial class SavedHeader
{
    private const string Marker = "debugtree";

    /// <returns>Null for any other text.</returns>
    public static InputFormat? FormatOf(string head) => ByHeader(head) ?? ByRecords(head);

    private static InputFormat? ByHeader(string head)
    {
        if (!head.Contains(Marker, StringComparison.Ordinal))
            return null;
        if (IsHeader(FirstObjectIn(head)))
            return InputFormat.Tree;

        var lines = head.Split('\n').Where(static line => !IsFiller().IsMatch(line)).ToList();
        if (IsHeader(lines, YamlMember()))
            return InputFormat.TreeYaml;

        var beforeTables = lines.TakeWhile(static line => !line.TrimStart().StartsWith('['));
        return IsHeader(beforeTables, TomlMember()) ? InputFormat.TreeToml : null;
    }

    // Our records below a header that is lost or spoilt. Reading the file as ours then says so.
    private static InputFormat? ByRecords(string head)
    {
        if (JsonRecords().IsMatch(head))
            return InputFormat.Tree;
        if (YamlRecords().IsMatch(head))
            return InputFormat.TreeYaml;
        return TomlRecords().IsMatch(head) ? InputFormat.TreeToml : null;
    }

    private static bool IsHeader(IEnumerable<string> lines, Regex syntax)
    {
        var members = lines.Select(line => syntax.Match(line)).ToList();
        if (members is not [{ Success: true }, ..])
            return false;

        var marker = members.FindIndex(static member => member.Groups["name"].Value == "format" && member.Groups["ours"].Success);

        // Someone's settings may name our format too, but hardly beside a version.
        return marker == 0 || (marker > 0 && members.Exists(static member => member.Groups["name"].Value == "version"));
    }

    private static bool IsHeader(Dictionary<string, string> members)
    {
        if (members.GetValueOrDefault("format") != Marker)
            return false;
        return members.Count == 1 || members.ContainsKey("version") || members.ContainsKey("nodes");
    }

    /// <summary>The members of the object that a text starts with, alone or in an array, as far as the text goes.</summary>
    private static Dictionary<string, string> FirstObjectIn(string head)
    {
        var members = new Dictionary<string, string>();
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head), isFinalBlock: false, new JsonReaderState(SavedJson.Lenient));
        try
        {
            if (reader.Read() && reader.TokenType == JsonTokenType.StartArray)
                reader.Read();
            if (reader.TokenType != JsonTokenType.StartObject)
                return members;

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = Encoding.UTF8.GetString(reader.ValueSpan);
                if (!reader.Read())
                    break;

                members[name] = Encoding.UTF8.GetString(reader.ValueSpan);
                if (!reader.TrySkip())
                    break;
            }
        }
        catch (JsonException)
        {
            // What came before the fault still tells whose file it is.
        }

        return members;
    }

    [GeneratedRegex("""\A(.*\n)?\{"depth":0,"label":"([^"\\\n]|\\.)*","size":[0-9]+[,}].*\n(\{"depth":|\z)""")]
    private static partial Regex JsonRecords();

    [GeneratedRegex("""\A(.*\n){0,5}nodes:\n- depth: 0\n  label: ".*"\n  size: [0-9]""")]
    private static partial Regex YamlRecords();

    [GeneratedRegex("""\A(.*\n){0,5}\[\[nodes\]\]\ndepth = 0\nlabel = ".*"\nsize = [0-9]""")]
    private static partial Regex TomlRecords();

    [GeneratedRegex(@"^\s*(#|$|---\s*(#|$)|%YAML)")]
    private static partial Regex IsFiller();

    [GeneratedRegex("""^["']?(?<name>[\w-]+)["']?[ \t]*:([ \t]+(?<ours>["']?debugtree["']?\s*(#.*)?$)?|$)""")]
    private static partial Regex YamlMember();

    [GeneratedRegex("""^\s*["']?(?<name>[\w-]+)["']?\s*=\s*(?<ours>["']debugtree["']\s*(#.*)?$)?""")]
    private static partial Regex TomlMember();
}
