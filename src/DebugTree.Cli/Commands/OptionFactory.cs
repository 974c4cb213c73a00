using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;

namespace DebugTree.Cli;

/// <summary>Creates the kinds of option and argument that several commands use.</summary>
internal static class OptionFactory
{
    public static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description };

    public static Option<string> Text(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = valueName, Description = description };

    public static Option<string> OneOf(string name, string valueName, string description, IEnumerable<string> values)
    {
        string[] allowed = [.. values];
        var option = Text(name, valueName, $"{description}: {string.Join(", ", allowed)}.");
        option.CompletionSources.Add(allowed);
        option.Validators.Add(result =>
        {
            if (result.Tokens is [.., var given] && !allowed.Contains(given.Value))
                result.AddError($"{name} cannot be \"{given.Value}\". Choose from {string.Join(", ", allowed)}.");
        });
        return option;
    }

    public static IEnumerable<string> NamesOf<T>()
        where T : struct, Enum => Enum.GetNames<T>().Select(Kebab);

    public static T ToEnum<T>(string name)
        where T : struct, Enum => Enum.Parse<T>(name.Replace("-", ""), ignoreCase: true);

    public static Option<int?> Count(string name, int least, string description)
    {
        int? Parse(string text) => int.TryParse(text, out var count) && count >= least ? count : null;

        return Parsed(name, "N", description, $"a whole number from {least} up", Parse);
    }

    /// <summary>An option with its own parser, which returns null for a text that is not valid.</summary>
    public static Option<T> Parsed<T>(
        string name, string valueName, string description, string expected, Func<string, T> parse)
    {
        T Parse(ArgumentResult result)
        {
            var value = parse(result.Tokens[^1].Value);
            if (value is null)
                result.AddError($"{name} cannot be \"{result.Tokens[^1].Value}\". It must be {expected}.");
            return value;
        }

        return new(name) { HelpName = valueName, Description = description, CustomParser = Parse };
    }

    /// <summary>A file or folder argument. Without this check, a mistyped option would be taken for one.</summary>
    public static Argument<T> PathArgument<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        argument.Validators.Add(static result =>
        {
            if (result.Tokens.FirstOrDefault(static token => LooksLikeOption(token.Value)) is { } unknown)
                result.AddError($"There is no option {unknown.Value}.");
        });
        return argument;
    }

    private static bool LooksLikeOption(string word) => word is ['-', _, ..] && !Path.Exists(word);
}
