namespace DebugTree.Weaver;

/// <summary>C#'s names for operators, without spaces, since patterns and diffs match up to the parenthesis.</summary>
internal static class Operators
{
    private const string Prefix = "op_";
    private const string Checked = "Checked";
    private const string Assignment = "Assignment";

    /// <returns>As in <c>operator+</c> or <c>implicit</c>; null if the method is no operator.</returns>
    public static string? SourceName(string method)
    {
        if (!method.StartsWith(Prefix, StringComparison.Ordinal))
            return null;

        var name = method[Prefix.Length..].Replace(Checked, "", StringComparison.Ordinal);
        if (name is "Implicit" or "Explicit" or "True" or "False")
            return name.ToLowerInvariant();
        if (SymbolOf(name.Replace(Assignment, "", StringComparison.Ordinal)) is not { } symbol)
            return null;

        var isCompound = name.EndsWith(Assignment, StringComparison.Ordinal) && symbol is not ("++" or "--");
        return isCompound ? $"operator{symbol}=" : $"operator{symbol}";
    }

    private static string? SymbolOf(string name) => name switch
    {
        "Addition" or "UnaryPlus" => "+",
        "Subtraction" or "UnaryNegation" => "-",
        "Multiply" or "Multiplication" => "*",
        "Division" => "/",
        "Modulus" => "%",
        "Increment" => "++",
        "Decrement" => "--",
        "LogicalNot" => "!",
        "OnesComplement" => "~",
        "BitwiseAnd" => "&",
        "BitwiseOr" => "|",
        "ExclusiveOr" => "^",
        "LeftShift" => "<<",
        "RightShift" => ">>",
        "UnsignedRightShift" => ">>>",
        "Equality" => "==",
        "Inequality" => "!=",
        "LessThan" => "<",
        "GreaterThan" => ">",
        "LessThanOrEqual" => "<=",
        "GreaterThanOrEqual" => ">=",
        _ => null,
    };
}
