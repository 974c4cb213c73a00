using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Model;

namespace DebugTree.Cli;

internal static class TomlData
{
    public static object? Read(string text)
    {
        try
        {
            return Convert(TomlSerializer.Deserialize<TomlTable>(text, new TomlSerializerOptions { MaxDepth = Data.MaxNesting }), 0);
        }
        catch (TomlException error)
        {
            throw new TreeReadException(Regex.Replace(error.Message.Split('\n')[0].TrimEnd(), @"^.*?\(\d+,\d+\) : error : ", ""), error.Line ?? 1, error);
        }
    }

    private static object? Convert(object? value, int depth) => value switch
    {
        _ when depth > Data.MaxNesting => throw Data.TooDeep(0),
        null or string => value,
        TomlTable table => Data.Map([.. table.Select(pair => new KeyValuePair<string, object?>(pair.Key, Convert(pair.Value, depth + 1)))]),
        IEnumerable<object?> items => items.Select(item => Convert(item, depth + 1)).ToList(),
        bool flag => new Data.Bare(flag ? "true" : "false"),
        _ => new Data.Bare(string.Create(CultureInfo.InvariantCulture, $"{value}")),
    };
}
