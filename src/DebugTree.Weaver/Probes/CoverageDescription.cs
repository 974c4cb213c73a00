using DebugTree.Run;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DebugTree.Weaver;

/// <summary>Makes a method's <see cref="CoverageText"/>.</summary>
internal static class CoverageDescription
{
    public static string Of(ProbeCode probes, List<string> spots, string literals)
    {
        var method = probes.Code.Source;
        var document = probes.Code.Symbols.Document;
        return string.Join(
            CoverageText.AfterField,
            MethodNames.Of(method),
            MethodNames.WithNamespace(method),
            method.Module.Assembly.Name.Name,
            (int)OwnerOf(method, probes.Context),
            document?.Url,
            Convert.ToHexString(document?.Hash ?? []),
            string.Join(CoverageText.AfterItem, spots),
            literals);
    }

    public static string LiteralsIn(ProbeCode probes)
    {
        var code = probes.Code;
        var ofResult = HiddenMembers.MarksOf(code.Source).ToList();
        var statements = Enumerable.Range(0, code.Length)
            .Where(index => code.Symbols.LineOf(index) > 0)
            .GroupBy(index => (First: code.Symbols.LineOf(index), Last: code.Symbols.StatementOf(index)!.EndLine))
            .Select(static each => (Lines: each.Key, Indexes: each.ToHashSet()))
            .ToList();
        var starts = statements.Select(static each => each.Lines.First).ToHashSet();

        // The arm of a switch expression is a statement of its own, inside the one that uses its value.
        var withLiterals = statements.Where(each => MayHaveSecret(code, each.Indexes) || HasArms(each.Lines));
        return string.Join(CoverageText.AfterItem, withLiterals.Select(each =>
        {
            var names = probes.Secrets.NamesOfStatement(each.Indexes).Concat(ofResult)
                .Where(static name => !name.Any(char.IsControl));
            return string.Join(CoverageText.AfterPart, [$"{each.Lines.First}", $"{each.Lines.Last}", .. names]);
        }));

        bool HasArms((int First, int Last) lines) =>
            Enumerable.Range(lines.First + 1, Math.Max(0, lines.Last - lines.First)).Any(starts.Contains);
    }

    // A short number on its own is never masked, and most statements have no more than that.
    private static bool MayHaveSecret(MethodCode code, HashSet<int> indexes) =>
        indexes.Any(index => code[index] is { OpCode.Code: Code.Ldstr or Code.Ldtoken }
            or { Operand: long or float or double or int and (> 99 or < -99) })
        || indexes.Count(index => code[index].OpCode == OpCodes.Ldc_I4) > 2;

    private static CodeOwner OwnerOf(MethodDefinition method, WeavingContext context)
    {
        for (var type = method.DeclaringType; type is not null; type = type.DeclaringType)
        {
            if (context.TestClasses.Contains(type))
                return CodeOwner.TestClass;
        }

        return context.TestClasses.Count > 0 ? CodeOwner.TestAssembly : CodeOwner.Product;
    }
}
