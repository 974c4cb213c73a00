using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace DebugTree.Cli;

/// <summary>Detects a saved tree by its header, even after an editor or a tool has reformatted it.</summary>
internal static partial class SavedHeader
{
    private const string Marker = "debugtree";

    /// <returns>Null for any other text.</returns>
    public static InputFormat? FormatOf(string head)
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

    private static bool IsHeader(IEnumerable<string> lines, Regex syntax)
    {
        var members = lines.Select(line => syntax.Match(line)).ToList();
        if (members is not [{ Success: true }, ..])
            return false;

        var marker = members.FindIndex(
            static member => member.Groups["name"].Value == "format" && member.Groups["ours"].Success);

        // A settings file may also have "format: debugtree", but is unlikely to have a version beside it.
        return marker == 0 || (marker > 0 && members.Exists(static member => member.Groups["name"].Value == "version"));
    }

    private static bool IsHeader(Dictionary<string, string> members)
    {
        if (members.GetValueOrDefault("format") != Marker)
            return false;
        return members.Count == 1 || members.ContainsKey("version") || members.ContainsKey("nodes");
    }

    /// <summary>The members of the first object, alone or in an array. The text may end inside it.</summary>
    private static Dictionary<string, string> FirstObjectIn(string head)
    {
        var members = new Dictionary<string, string>();
        var state = new JsonReaderState(SavedJson.Lenient);
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head), isFinalBlock: false, state);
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
            // The members before the syntax error are enough to detect the format.
        }

        return members;
    }

    [GeneratedRegex(@"^\s*(#|$|---\s*(#|$)|%YAML)")]
    private static partial Regex IsFiller();

    [GeneratedRegex("""^["']?(?<name>[\w-]+)["']?[ \t]*:([ \t]+(?<ours>["']?debugtree["']?\s*(#.*)?$)?|$)""")]
    private static partial Regex YamlMember();

    [GeneratedRegex("""^\s*["']?(?<name>[\w-]+)["']?\s*=\s*(?<ours>["']debugtree["']\s*(#.*)?$)?""")]
    private static partial Regex TomlMember();
}
