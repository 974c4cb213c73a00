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
        var lines = Enumerable.Range(0, code.Length)
            .GroupBy(code.Symbols.LineOf)
            .Where(line => line.Key > 0 && line.Any(index => code[index].OpCode == OpCodes.Ldstr));
        return string.Join(CoverageText.AfterItem, lines.Select(line =>
        {
            var names = probes.Secrets.NamesOfStatement([.. line]).Where(static name => !name.Any(char.IsControl));
            return string.Join(CoverageText.AfterPart, names.Prepend($"{line.Key}"));
        }));
    }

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
