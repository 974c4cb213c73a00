using System.Globalization;
using DebugTree;

namespace Tour;

/// <summary>A recursive-descent calculator. Each rule is a branch, named after its method, and shows its result.</summary>
internal sealed class Evaluator(string text)
{
    private int _at;

    private char Next => _at < text.Length ? text[_at] : '\0';

    public static void Run(string expression)
    {
        Tree.Format.ShowStackTraces = false;
        using var flush = Tree.Default.FlushOnDispose();
        using var root = Tree.Branch(expression);
        try
        {
            var evaluator = new Evaluator(expression.Replace(" ", ""));
            var value = evaluator.Sum();
            root.Return(evaluator.Next == '\0' ? value : throw evaluator.Expected("an operator"));
        }
        catch (FormatException error)
        {
            root.Fail(error);
        }
    }

    #region rule
    private double Sum()
    {
        using var rule = Tree.Branch();
        var value = Product();
        while (Next is '+' or '-')
            value = Take() == '+' ? value + Product() : value - Product();
        return rule.Return(value);
    }
    #endregion

    private double Product()
    {
        using var rule = Tree.Branch();
        var value = Factor();
        while (Next is '*' or '/')
            value = Take() == '*' ? value * Factor() : value / Factor();
        return rule.Return(value);
    }

    private double Factor()
    {
        using var rule = Tree.Branch();
        if (Next is not ('-' or '('))
            return rule.Return(Number());
        if (Take() == '-')
            return rule.Return(-Factor());

        var value = Sum();
        _ = Next == ')' ? Take() : throw Expected("')'");
        return rule.Return(value);
    }

    private double Number()
    {
        var digits = string.Concat(text.Skip(_at).TakeWhile(c => char.IsAsciiDigit(c) || c == '.'));
        var value = double.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : throw Expected("a number");
        _at += digits.Length;
        return value;
    }

    private char Take()
    {
        Tree.Leaf($"'{Next}'");
        return text[_at++];
    }

    private FormatException Expected(string what) => new($"Expected {what} after \"{text[.._at]}\".");
}
