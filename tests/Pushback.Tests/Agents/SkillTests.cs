using Pushback.Core.Adoption;

namespace Pushback.Tests.Agents;

public sealed class SkillTests : SandboxTest
{
    [SkippableFact]
    public void The_skills_program_finds_and_installs_it()
    {
        World.Provide(Programs.NeedNode());
        var skills = Programs.NeedFromNpm("skills");
        using var fence = new LoopbackModel();
        var dev = fence.Fencing(World.Plain());
        foreach (var file in Directory.GetFiles(Checkout.PathOf("skill"), "*", SearchOption.AllDirectories))
        {
            World.Outside.Write(Path.Combine("source", Path.GetRelativePath(Checkout.Root, file)), File.ReadAllBytes(file));
        }

        dev.Run(skills, "add", World.Outside.PathOf("source"), "--yes", "--agent", "claude-code").Succeeds();

        Assert.Equal(Checkout.Read("skill/references/evaluation.md"), dev.Read(".claude/skills/pushback/references/evaluation.md"));
    }

    [Fact]
    public void Its_workflow_is_the_one_that_setup_writes() =>
        Assert.Equal(WorkflowText.Of(new("main"), ActionSource.Parse("OWNER/REPO@REF")), Checkout.Read("skill/references/workflow.yml"));
}
