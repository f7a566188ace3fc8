// The keeper's lens: from the harbourmaster to the mapmaker, the wolves, the troll and the lighthouse.
import { addDialogue, flag, give, setFlag, take } from './kit.js'

export async function writeQuest(draft) {
  const { renderables, items } = draft.catalog
  const renderable = await renderables.add({ name: 'Lens', models: ['builtin:lens'] })
  await items.add({ id: 'lens', name: 'Lighthouse lens', description: 'Slightly smudged by troll.', renderable })

  await addDialogue(draft, 'harbourmaster', 'The harbourmaster', {
    after: { opens: true, when: [flag('lens-home')], text: 'Not one wreck since. The beachcombers are furious.' },
    waiting: {
      opens: true,
      when: [flag('lens-asked')],
      text: 'The mapmaker: west of the square, behind the white fence. Use the door. She is particular about that.',
    },
    hello: {
      opens: true,
      text: 'Someone has taken the lens from our lighthouse. Ships now find the island mainly by ear.',
      choices: [
        { text: 'I’ll get it back.', effects: [setFlag('lens-asked')], next: 'thanks' },
        { text: 'I’m only here for the view.' },
      ],
    },
    thanks: {
      text: 'Ask the mapmaker, in the fenced house to the west. She knows where everything is. Here: expenses.',
      effects: [give('coins', 6)],
    },
  })

  await addDialogue(draft, 'mapmaker', 'The mapmaker', {
    after: { opens: true, when: [flag('lens-home')], text: 'I have put the lighthouse back on the map. In pencil.' },
    reminder: {
      opens: true,
      when: [flag('lens-traced')],
      text: 'Wolves: over the bridge, then north. Troll: the road past the orchard, to the top. Not to scale.',
    },
    lens: {
      opens: true,
      when: [flag('lens-asked')],
      text: 'The lens? There is a new glint on Troll Hill. I have had to redraw it twice, because it keeps sneezing.',
      choices: [{ text: 'How does one bargain with a troll?', effects: [setFlag('lens-traced')], next: 'advice' }],
    },
    advice: {
      text: 'Warmly. Take him two wolf pelts, from the wood over the bridge. And borrow my letter opener.',
      effects: [give('sword')],
    },
    hello: { opens: true, text: 'Mind the desk. If you want something to do, the harbourmaster has lost something.' },
  })

  await addDialogue(draft, 'troll', 'The troll', {
    after: { opens: true, when: [flag('lens-traded')], text: 'Can’t see a thing. Toes lovely, though.' },
    hello: {
      opens: true,
      text: 'Is not lens. Is monocle. Only nice thing Troll has, up here in wind, with cold feet.',
      choices: [
        {
          text: 'Two pelts would make fine slippers.',
          effects: [take('pelt', 2), give('lens'), setFlag('lens-traded')],
          next: 'deal',
        },
        { text: 'I could just take it.', next: 'threat' },
        { text: 'It suits you.' },
      ],
    },
    deal: { text: 'Slippers! Take monocle. Troll was tired of reading anyway.' },
    threat: { text: 'Could. Last one who tried is third stone from left.' },
  })

  await addDialogue(draft, 'keeper', 'The lighthouse keeper', {
    after: { opens: true, when: [flag('lens-home')], text: 'Look at her shine. I can finally stop shouting.' },
    hello: {
      opens: true,
      text: 'No lens, no beam. I stand here all night shouting “rocks”.',
      choices: [{ text: 'Here is your lens.', effects: [take('lens')], next: 'reward' }, { text: 'Keep it up.' }],
    },
    reward: {
      text: 'My lens! Why does it smell of feet? Never mind. Take this: it came ashore with nobody in it.',
      effects: [
        setFlag('lens-home'),
        give('breastplate'),
        give('coins', 50),
        { type: 'experience', skill: 'speech', amount: 100 },
        { type: 'message', text: 'Quest complete: The keeper’s lens.' },
      ],
    },
  })
}
