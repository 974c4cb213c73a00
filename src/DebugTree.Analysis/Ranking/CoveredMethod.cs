using System.Globalization;
using DebugTree.Run;

namespace DebugTree.Analysis;

/// <summary>Something in a method that a test can cover.</summary>
/// <param name="Number">Its place among all the spots of a run.</param>
/// <param name="Line">0 for a kind of result.</param>
internal sealed record Spot(int Number, CoveredMethod Method, SpotKind Kind, int Line, int LastLine, int Statements)
{
    public bool Has(int line) => Line > 0 && line >= Line && line <= LastLine;
}

/// <summary>A statement that has literals.</summary>
/// <param name="Names">Those that would make its literals secrets.</param>
internal sealed record LiteralStatement(int Line, int LastLine, string[] Names);

/// <summary>A method, as its <see cref="CoverageText"/> describes it.</summary>
internal sealed class CoveredMethod
{
    private readonly string _literals;

    /// <param name="firstSpot">The number that its first spot gets.</param>
    /// <exception cref="InvalidDataException">The text is damaged.</exception>
    public CoveredMethod(string text, int firstSpot)
    {
        if (text.Split(CoverageText.AfterField)
            is not [var label, var pattern, var assembly, var owner, var file, var checksum, var spots, var literals])
            throw new InvalidDataException("The recording is damaged.");

        Label = label;
        Pattern = pattern;
        Assembly = assembly;
        Owner = (CodeOwner)NumberIn(owner);
        File = file.Length == 0 ? null : file;
        Checksum = checksum;
        _literals = literals;
        Spots = [.. spots.Split(CoverageText.AfterItem).Select((each, index) => SpotOf(each, firstSpot + index))];
    }

    /// <summary>As a call's label has it.</summary>
    public string Label { get; }

    /// <summary>What names it for <c>--lines</c>.</summary>
    public string Pattern { get; }

    public string Assembly { get; }

    public CodeOwner Owner { get; }

    public string? File { get; }

    /// <summary>Of the file as it was compiled, in hexadecimal.</summary>
    public string Checksum { get; }

    public Spot[] Spots { get; }

    /// <summary>Whether any of some lines is between its first and its last statement.</summary>
    public bool Overlaps(int firstLine, int lastLine) =>
        Array.Exists(Spots, spot => spot.Line > 0 && spot.Line <= lastLine)
        && Array.Exists(Spots, spot => spot.LastLine >= firstLine);

    /// <summary>Its statements with literals that have a part on a line.</summary>
    public IEnumerable<LiteralStatement> LiteralsAt(int line) =>
        _literals.Split(CoverageText.AfterItem)
            .Select(static each => each.Split(CoverageText.AfterPart))
            .Where(static parts => parts.Length > 1)
            .Select(static parts => new LiteralStatement(NumberIn(parts[0]), NumberIn(parts[1]), parts[2..]))
            .Where(each => each.Line <= line && line <= each.LastLine);

    private static int NumberIn(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private Spot SpotOf(string text, int number) =>
        text.Split(CoverageText.AfterPart) is [[var kind], var line, var lastLine, var statements]
            ? new Spot(number, this, (SpotKind)kind, NumberIn(line), NumberIn(lastLine), NumberIn(statements))
            : throw new InvalidDataException("The recording is damaged.");
}
